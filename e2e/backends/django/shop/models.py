from django.db import models


class Order(models.Model):
    class Status(models.TextChoices):
        OPEN = "open"
        SHIPPED = "shipped"

    email = models.EmailField()
    status = models.CharField(max_length=10, choices=Status.choices, default=Status.OPEN)
    note = models.TextField(blank=True)
    coupon = models.CharField(max_length=20, blank=True)
    website = models.URLField(blank=True)
    shipped_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["id"]


class Line(models.Model):
    order = models.ForeignKey(Order, related_name="lines", on_delete=models.CASCADE)
    product = models.CharField(max_length=40)
    unit_price = models.DecimalField(max_digits=8, decimal_places=2)


class Receipt(models.Model):
    title = models.CharField(max_length=80)
    scan = models.FileField()
