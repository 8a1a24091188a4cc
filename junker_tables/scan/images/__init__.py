"""From the image of a page to sheets. Needs the extra `images`."""
