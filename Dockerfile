FROM node:24-slim AS build
WORKDIR /source
COPY . .
# The image has its own Node, and a built Parley needs no compiler.
RUN npm ci && npm pack && tar -xzf parley-chat-*.tgz \
  && npm prune --omit=dev \
  && rm -rf node_modules/node node_modules/.bin/node node_modules/@next/swc-* package/node_modules \
  && mv node_modules package/

FROM node:24-slim
COPY --from=build /source/package /opt/parley
RUN ln -s /opt/parley/src/cli/launcher/parley.js /usr/local/bin/parley \
  && install -d -o node -g node /data
# The image's user `node`, by number so that Kubernetes can tell that it is not root.
USER 1000:1000
WORKDIR /data
ENV HOST=0.0.0.0 DATA_DIR=/data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT || 3000}/api/health`).then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["parley"]
