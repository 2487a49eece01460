"""Zachary's karate club (1977): tells each member's side from the two leaders' alone."""

import networkx

import softmhv

club = networkx.karate_club_graph()
sides = networkx.get_node_attributes(club, "club")
result = softmhv.communities(club, {0: sides[0], 33: sides[33]})
right = sum(result.colours[member] == side for member, side in sides.items())
print(f"{right} of {len(sides)} members are on the right side, and {result.happy} are happy")
