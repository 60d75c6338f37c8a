"""How tasks are queued, run and watched, with a broker or without one."""
