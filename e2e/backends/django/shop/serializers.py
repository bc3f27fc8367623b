from rest_framework import serializers

from .models import Line, Order, Receipt


class LineSerializer(serializers.ModelSerializer):
    class Meta:
        model = Line
        fields = ["product", "unit_price"]

    def validate_unit_price(self, value):
        if value <= 0:
            raise serializers.ValidationError("The price must be above zero.")
        return value


class OrderSerializer(serializers.ModelSerializer):
    lines = LineSerializer(many=True, required=False)

    class Meta:
        model = Order
        fields = ["id", "email", "status", "note", "coupon", "website", "shipped_at", "lines"]

    def validate(self, data):
        if data.get("coupon") == "EXPIRED":
            raise serializers.ValidationError("The coupon has expired.")
        return data

    def create(self, validated_data):
        lines = validated_data.pop("lines", [])
        order = super().create(validated_data)
        for line in lines:
            order.lines.create(**line)
        return order

    def update(self, instance, validated_data):
        if "lines" in validated_data:
            instance.lines.all().delete()
            for line in validated_data.pop("lines"):
                instance.lines.create(**line)
        return super().update(instance, validated_data)


class ReceiptSerializer(serializers.ModelSerializer):
    class Meta:
        model = Receipt
        fields = ["id", "title", "scan"]
