"""Writing a survey as a report: one module for each format, and the wording that they share.

The templates call `counts`, `summary`, `fault_wording` (as `faults`), `comparison_grid` (as
`grid`), `marks_csv` (as `download`) and `table_and_cell_names` (as `names`). Users may have copied
them, so the functions of these modules keep their names.
"""
