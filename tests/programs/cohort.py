"""An invented cohort, as a table and as sheet.csv."""

import random

import pandas


def invent(seed=0, count=36):
    draw = random.Random(seed)
    names = [f"Tree {chr(65 + i // 6)}{chr(97 + i % 6)}" for i in range(count)]
    table = pandas.DataFrame({"name": names, "sex": [draw.choice("ffm") for _ in names]})
    table["mark"] = [draw.randint(40, 99) for _ in names]
    wishes = [draw.sample([it for it in names if it != name], 3) for name in names]
    table[["wish 1", "wish 2", "wish 3"]] = wishes
    table.to_csv("sheet.csv", index=False)
    return table
