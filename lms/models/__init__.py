from lms.models.deliveries import Delivery as Delivery
from lms.models.deliveries import Target as Target
from lms.models.deliveries import Try as Try
from lms.models.webhooks import Webhook as Webhook
