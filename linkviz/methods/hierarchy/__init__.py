"""Hierarchical clustering of links, shared by LC and ELC: linkages, the tree, curves and cuts."""

from linkviz.methods.hierarchy.curves import Curves
from linkviz.methods.hierarchy.dendrogram import Dendrogram
from linkviz.methods.hierarchy.tree import Tree

__all__ = ["Curves", "Dendrogram", "Tree"]
