FROM node:22-bookworm-slim AS build
WORKDIR /src/cropup
# On their own first, so that a change of code does not install everything again.
COPY package.json package-lock.json .npmrc ./
RUN npm ci --include=dev --ignore-scripts --no-audit
COPY . .
RUN node scripts/unpack.mjs /opt/cropup

FROM node:22-bookworm-slim
# SVGs and PDFs may name fonts that they do not hold.
RUN apt-get update && apt-get install --yes --no-install-recommends fontconfig fonts-dejavu-core && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/cropup /opt/cropup
RUN ln -s /opt/cropup/bin/cropup.cjs /usr/local/bin/cropup && install -d -o node -g node /data
ENV HOST=0.0.0.0 PORT=3000 CROPUP_DATA_DIR=/data
# The base image's user "node", by number, since Kubernetes cannot tell that a name is not root.
USER 1000:1000
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s CMD ["node", "/opt/cropup/deploy/healthcheck.mjs"]
CMD ["cropup", "serve"]
