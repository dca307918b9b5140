"""Modelica wrappers with fluid ports for the FMUs."""
