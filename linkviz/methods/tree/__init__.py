"""Hierarchical clustering of links, shared by LC and ELC: linkages, the tree, curves and cuts."""

from linkviz.methods.tree.curves import Curves
from linkviz.methods.tree.dendrogram import Dendrogram
from linkviz.methods.tree.tree import Tree

__all__ = ["Curves", "Dendrogram", "Tree"]
