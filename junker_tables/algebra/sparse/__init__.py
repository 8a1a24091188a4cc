"""The machinery of single functions: sparse polynomials whose monomials are partitions."""
