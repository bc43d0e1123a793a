"""Read a notebook's file, and run a notebook."""
