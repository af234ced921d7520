# In this folder:
#   factorytd key -o cluster.key
#   RUN_AS=$(id -u):$(id -g) docker compose up --build --scale worker=4 --exit-code-from coordinator
# The world appears here as world.ftd. The same command resumes a run that was stopped.

x-node: &node
  build: { context: .., dockerfile: deploy/Dockerfile }
  # The key is readable by its owner alone, so the nodes run as that user.
  user: "${RUN_AS:?set it to your user and group, as in RUN_AS=1000:1000}"
  secrets: [cluster.key]
  cap_drop: [ALL]

services:
  coordinator:
    <<: *node
    command: >-
      generate --seed "${SEED:-1}" --size "${SIZE:-16384}" -o /data/world.ftd --workers 0
      --listen 0.0.0.0:7400 --advertise coordinator --key /run/secrets/cluster.key
    volumes: [".:/data"]

  worker:
    <<: *node
    command: worker --join coordinator:7400 --key /run/secrets/cluster.key --workers "${THREADS:-1}"

secrets:
  cluster.key: { file: ./cluster.key }
