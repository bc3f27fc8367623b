from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView
from rest_framework.authtoken.views import obtain_auth_token
from rest_framework.routers import DefaultRouter

from shop.views import OrderViewSet, ReceiptViewSet

router = DefaultRouter()
router.register("orders", OrderViewSet)
router.register("receipts", ReceiptViewSet)

urlpatterns = [
    path("api/v1/", include(router.urls)),
    path("api/v1/token/", obtain_auth_token),
    path("api/schema/", SpectacularAPIView.as_view()),
]
