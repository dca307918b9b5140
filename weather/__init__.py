"""Weather files: EPW, TMY3, TMY2 and plain CSV, checked and repaired."""

from desicool.weather.reading import read_weather, weather_names
from desicool.weather.record import Weather

__all__ = ["Weather", "read_weather", "weather_names"]
