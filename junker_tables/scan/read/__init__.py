"""One reader for each format of scan or of program output. Each gives pages, and knows no table."""
