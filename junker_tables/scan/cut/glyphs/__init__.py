"""The layout of a page whose glyphs have positions and confidences, but whose labels are unread."""
