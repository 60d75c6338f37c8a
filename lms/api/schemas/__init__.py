"""The JSON that the API reads and writes. Once released, a name here is kept for ever."""
