"""Makes the network that reads page images: `python -m training FOLDER...`, in benchmarks/."""
