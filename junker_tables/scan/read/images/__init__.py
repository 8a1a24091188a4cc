"""From the image of a page to its glyphs. Needs the extra `images`."""
