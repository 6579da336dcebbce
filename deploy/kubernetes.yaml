# Two instances on a Postgres of your own. Put in your image, host name and certificate. The settings
# come from a Secret named parley: see docs/deployment.md.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: parley
spec:
  replicas: 2
  selector:
    matchLabels: { app: parley }
  strategy:
    rollingUpdate: { maxUnavailable: 0 }
  template:
    metadata:
      labels: { app: parley }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: parley
          image: registry.example.com/parley:0.1.0
          ports:
            - { name: http, containerPort: 3000 }
          envFrom:
            - secretRef: { name: parley }
          # Without either of these, each pod would quietly make one of its own.
          env:
            - name: DATABASE_URL
              valueFrom:
                secretKeyRef: { name: parley, key: DATABASE_URL }
            - name: AUTH_SECRET
              valueFrom:
                secretKeyRef: { name: parley, key: AUTH_SECRET }
          # Parley listens only once it has migrated, which may take a while.
          startupProbe:
            httpGet: { path: /api/health, port: http }
            periodSeconds: 2
            timeoutSeconds: 3
            failureThreshold: 300
          readinessProbe:
            httpGet: { path: /api/health, port: http }
            periodSeconds: 5
            timeoutSeconds: 3
          # Not /api/health: restarting does not help while the database is away.
          livenessProbe:
            httpGet: { path: /icon-192.png, port: http }
            timeoutSeconds: 5
            failureThreshold: 6
          # Time for the ingress to stop sending requests here.
          lifecycle:
            preStop:
              exec: { command: [sleep, "5"] }
          resources:
            requests: { cpu: 250m, memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: data, emptyDir: {} }
        - { name: tmp, emptyDir: {} }
---
apiVersion: v1
kind: Service
metadata:
  name: parley
spec:
  selector: { app: parley }
  ports:
    - { name: http, port: 80, targetPort: http }
---
# Allow large request bodies in your ingress controller: files are up to 25 MB, and imports 2 GB.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: parley
spec:
  tls:
    - { hosts: [chat.example.com], secretName: parley-tls }
  rules:
    - host: chat.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: { name: parley, port: { name: http } }
