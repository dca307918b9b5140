"""The declaration of a component and the compilation of its kernel."""
