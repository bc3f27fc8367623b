from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.core.management import BaseCommand, call_command
from rest_framework.authtoken.models import Token

from shop.models import Order, Receipt


class Command(BaseCommand):
    help = "Creates the tables, a user, and 25 orders and receipts."

    def handle(self, *args, **options):
        call_command("migrate", run_syncdb=True, verbosity=0)
        Token.objects.create(user=User.objects.create_user("ada", password="secret"), key="token-of-ada")
        for number in range(1, 26):
            Order.objects.create(email=f"buyer{number}@example.com", status="open" if number % 2 else "shipped")
            scan = ContentFile(f"receipt {number}".encode(), name=f"receipt-{number}.txt")
            Receipt.objects.create(title=f"Receipt {number}", scan=scan)
