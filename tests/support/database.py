from django.apps import apps


def every_row():
    """The whole database as {model label: [row, ...]}, for comparing before with after."""
    return {
        model._meta.label_lower: list(model._base_manager.order_by("pk").values())
        for model in apps.get_models(include_auto_created=True)
    }
