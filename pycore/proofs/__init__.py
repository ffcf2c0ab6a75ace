"""Why no smaller set works: reasons for people, certificates for machines, and exported models."""
