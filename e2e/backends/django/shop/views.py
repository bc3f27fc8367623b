from django.http import FileResponse
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.pagination import CursorPagination

from .models import Order, Receipt
from .serializers import OrderSerializer, ReceiptSerializer


class OrderViewSet(viewsets.ModelViewSet):
    queryset = Order.objects.all()
    serializer_class = OrderSerializer
    filterset_fields = ["status"]


class ReceiptPagination(CursorPagination):
    ordering = "id"


class ReceiptViewSet(mixins.CreateModelMixin, mixins.ListModelMixin, viewsets.GenericViewSet):
    queryset = Receipt.objects.all()
    serializer_class = ReceiptSerializer
    pagination_class = ReceiptPagination

    @extend_schema(responses=bytes)
    @action(detail=True)
    def download(self, request, pk=None):
        return FileResponse(self.get_object().scan.open(), as_attachment=True)
