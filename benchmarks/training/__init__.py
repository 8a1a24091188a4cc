"""Training the neural network that reads digits in page images. See docs/model-card.md."""
