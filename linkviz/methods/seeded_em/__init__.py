"""Seeded EM: Ball's model, started from Louvain's groups. Begin with `seeded_em`."""
