"""The register of corrections, and which of them a result drew on."""
