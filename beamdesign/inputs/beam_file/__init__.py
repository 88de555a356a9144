"""Reading and writing a beam file."""
