"""A model of what the DRM core of Linux 6.12 makes of an EDID (docs/linux.md)."""

from edid_gui.analysis.linux.prediction import Prediction, predict

__all__ = ["Prediction", "predict"]
