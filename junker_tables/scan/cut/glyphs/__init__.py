"""Layout analysis of a page of glyphs with positions and confidences, whose labels are unread."""
