

# Appended to the Django app's URLs: an entity with a nullable field, a list and an optional file.
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import api_view
from rest_framework.response import Response


class ProfileSerializer(serializers.Serializer):
    nickname = serializers.CharField(allow_null=True)
    topics = serializers.ListField(child=serializers.IntegerField())
    avatar = serializers.FileField(allow_null=True)


@extend_schema(operation_id="editProfile", request=ProfileSerializer, responses=dict)
@api_view(["PATCH"])
def edit_profile(request):
    serializer = ProfileSerializer(data=request.data, partial=True)
    serializer.is_valid(raise_exception=True)
    edits = dict(serializer.validated_data)
    if edits.get("avatar"):
        edits["avatar"] = list(edits["avatar"].read())
    return Response(edits)


urlpatterns.append(path("api/v1/profile/", edit_profile))
