"""Formulas of each kind, with heights and strides."""

WITH_OPTIONS = [line.split() for line in (
    "motzkin --stride 2",
    "dyck --class excursions --stride 2 --floor 1",
    "{-1,2},{1}:1/2,{-1} --end 2 --stride 3",
    "{-2},{3} --class excursions --stride 5",
    "classical(-2,-1,1,2):1/3 --class excursions --floor 1 --end 1",
    "{-2}:1/2,{-1,3} --class meanders --start 4 --stride 2",
    "classical(-5..5):1/2 --class meanders --start -1",
    "subsets(-2..2):1/3 --class excursions --floor 1 --stride 2",
    "motzkin --class excursions --ceiling 4",
)]
