"""From a pandas table to a picture: the cuisine of each ingredient, from six known ones."""

from pathlib import Path

import networkx
import pandas
from matplotlib import colormaps
from matplotlib.figure import Figure

import softmhv

data = Path(__file__).resolve().parents[1] / "data"
edges = pandas.read_csv(data / "pantry.csv")
labels = pandas.read_csv(data / "pantry-labels.csv", index_col=0).iloc[:, 0]

result = softmhv.communities(edges, labels)
table = result.to_dataframe()
print(result)
print("The least certain:", table.nsmallest(3, "confidence"), sep="\n")

graph = networkx.from_pandas_edgelist(edges)
places = networkx.kamada_kawai_layout(graph)
figure = Figure(figsize=(9, 7), layout="constrained")
axes = figure.subplots()
networkx.draw_networkx(graph, places, ax=axes, nodelist=[], edge_color="#CCCCCC", font_size=8)
for fill, (cuisine, rows) in zip(colormaps["Set2"].colors, table.groupby("colour")):
    x, y = zip(*(places[node] for node in rows.index))
    axes.scatter(x, y, 700 * rows["confidence"] ** 2, [fill], label=cuisine, zorder=2)
axes.legend(title="larger is surer", markerscale=0.4)
axes.set_axis_off()
figure.savefig("pantry.png")
