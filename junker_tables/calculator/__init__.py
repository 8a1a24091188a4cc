"""Single symmetric functions: their arithmetic, conversion, operators and relations."""
