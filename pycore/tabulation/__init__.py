"""Many graphs against several variants, and the patterns in their values."""
