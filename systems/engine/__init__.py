"""The compiled half of the orchestrator: it runs a plan and converges its loops."""
