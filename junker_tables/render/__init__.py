"""From a table to text: one module and one folder of templates for each format."""
