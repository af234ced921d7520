# Scale at any time: kubectl scale deployment factorytd-worker --replicas 32
apiVersion: apps/v1
kind: Deployment
metadata:
  name: factorytd-worker
spec:
  replicas: 4
  selector:
    matchLabels: { app: factorytd, role: worker }
  template:
    metadata:
      labels: { app: factorytd, role: worker }
    spec:
      automountServiceAccountToken: false
      securityContext: { runAsNonRoot: true, fsGroup: 1654 }
      containers:
        - name: worker
          image: factorytd:0.1.0
          args:
            - worker
            - --join=factorytd-coordinator:7400
            - --key=/etc/factorytd/cluster.key
            - --workers=4
          resources:
            requests: { cpu: "4", memory: 512Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: key, mountPath: /etc/factorytd, readOnly: true }
      volumes:
        - name: key
          secret: { secretName: factorytd-key, defaultMode: 0440 }
