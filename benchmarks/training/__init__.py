"""Makes the network that reads page images: docs/model-card.md has the recipe."""
