"""Desiccant wheels: their description, their materials and the models that solve them."""
