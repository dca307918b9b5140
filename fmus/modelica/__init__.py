"""Modelica wrappers with fluid ports for the FMUs."""

from desicool.fmus.modelica.package import export_modelica

__all__ = ["export_modelica"]
