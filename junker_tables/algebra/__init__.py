"""The mathematics of the tables, which docs/method.md explains with a worked example.

Read `bases`, `delta`, `generators`, `power_sum_multiplication`, `recurrences` and `transitions`, in
this order. The folders `arrays` and `sparse` hold the machinery on which they calculate.
"""
