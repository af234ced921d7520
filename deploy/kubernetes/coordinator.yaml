# The key comes from: kubectl create secret generic factorytd-key --from-file=cluster.key
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: factorytd-world
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: { storage: 10Gi }
---
# Headless: the name leads straight to the coordinator's pod.
apiVersion: v1
kind: Service
metadata:
  name: factorytd-coordinator
spec:
  clusterIP: None
  selector: { app: factorytd, role: coordinator }
  ports:
    - { name: cluster, port: 7400 }
---
apiVersion: batch/v1
kind: Job
metadata:
  name: factorytd-coordinator
spec:
  # Each new pod resumes from the partial file on the volume.
  backoffLimit: 20
  template:
    metadata:
      labels: { app: factorytd, role: coordinator }
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      securityContext: { runAsNonRoot: true, fsGroup: 1654 }
      containers:
        - name: coordinator
          image: factorytd:0.1.0
          args:
            - generate
            - --seed=1
            - --size=65536
            - --output=/data/world.ftd
            - --workers=0
            - --listen=0.0.0.0:7400
            - --advertise=factorytd-coordinator
            - --key=/etc/factorytd/cluster.key
          ports:
            - containerPort: 7400
          resources:
            requests: { cpu: "1", memory: 512Mi }
            limits: { memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: world, mountPath: /data }
            - { name: key, mountPath: /etc/factorytd, readOnly: true }
      volumes:
        - name: world
          persistentVolumeClaim: { claimName: factorytd-world }
        - name: key
          secret: { secretName: factorytd-key, defaultMode: 0440 }
