"""Reading and writing graphs: decoding, detection, and one module for each format."""
