import os

from hypothesis import HealthCheck, settings

from tests.field_keys import refuse_undeclared_keys

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


refuse_undeclared_keys()
