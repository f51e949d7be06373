"""Users' graphs and vertices, as the backends show them."""
