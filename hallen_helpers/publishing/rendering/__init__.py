"""Markdown, formulas, pictures and cells as HTML that is safe to open, and the page around them."""
