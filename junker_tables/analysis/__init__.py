"""What only the companions share: special functions, Taylor series, proved digits, results."""
