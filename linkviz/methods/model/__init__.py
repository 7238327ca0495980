"""The model behind NMF, Ball's EM and seeded EM, and the ways of fitting it.

Every node has a factor X_iz for each community, and Σ_z X_iz·X_jz links are expected between
nodes i and j.
"""
