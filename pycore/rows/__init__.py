"""What definitions are made of: tables of distances, rows from searches, bounds and guesses."""
