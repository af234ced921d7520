# From the root of the checkout: docker build -f deploy/Dockerfile -t factorytd .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props ./
COPY src src
RUN dotnet publish src/Cli -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN install -d -o 1654 -g 1654 /data

# The base image's "app" user, by number so that Kubernetes can tell that it is not root.
USER 1654:1654
WORKDIR /data
EXPOSE 7400
ENTRYPOINT ["/app/factorytd"]
