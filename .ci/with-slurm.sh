#!/usr/bin/env bash
# Runs a command, as root, beside two Slurm clusters of one node each on this machine's loopback address: "pfem", which is
# the local one, and "other". They know of each other through slurmdbd and a database of their own.
set -euo pipefail
cluster=$(mktemp -d)
chmod 755 "$cluster"
export SLURM_CONF="$cluster/slurm.conf"
daemons=()
finish() {
  status=$?
  for conf in slurm other; do SLURM_CONF="$cluster/$conf.conf" timeout 10 scancel --user="$(id -un)" 2>/dev/null || true; done
  # The last to start is the first to stop, since it needs the others to the end.
  for ((k = ${#daemons[@]} - 1; k >= 0; k--)); do
    kill "${daemons[k]}" 2>/dev/null || true
    wait "${daemons[k]}" || true
  done
  [ "$status" = 0 ] || tail -n 30 "$cluster"/*.log
  rm -rf "$cluster"
}
trap finish EXIT

# start LOG COMMAND...
start() {
  "${@:2}" > "$cluster/$1.log" 2>&1 &
  daemons+=($!)
}

await() {
  for _ in $(seq 300); do
    "$@" > /dev/null 2>&1 && return
    sleep 0.2
  done
  echo "Gave up waiting for: $*" >&2
  return 1
}

is_idle() { [ "$(sinfo --clusters="$1" -h -p work -o %T | tail -n 1)" = idle ]; }

# configure NAME PORT WHAT_JOBS_USE_UP MEGABYTES
configure() {
  mkdir "$cluster/$1-state" "$cluster/$1-spool"
  cat <<CONF
ClusterName=$1
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=$2
SlurmdPort=$(($2 + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$cluster/munge.socket,cred_expire=5
AccountingStorageType=accounting_storage/slurmdbd
AccountingStorageHost=127.0.0.1
AccountingStoragePort=16816
AccountingStoragePass=$cluster/munge.socket
SlurmUser=root
StateSaveLocation=$cluster/$1-state
SlurmdSpoolDir=$cluster/$1-spool
SlurmctldPidFile=$cluster/$1-slurmctld.pid
SlurmdPidFile=$cluster/$1-slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
JobAcctGatherType=jobacct_gather/linux
JobAcctGatherParams=OverMemoryKill
JobAcctGatherFrequency=task=1
SelectType=select/cons_tres
SelectTypeParameters=$3
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=5
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=$4
PartitionName=idle Nodes=localhost Default=YES State=DOWN
PartitionName=work Nodes=localhost State=UP MaxTime=8
CONF
}
configure pfem 16817 CR_CPU_Memory 2000 > "$SLURM_CONF"
# This one has the memory that Slurm assumes where it is not told, and so refuses --mem.
configure other 16819 CR_CPU 1 > "$cluster/other.conf"

install -m 600 /dev/stdin "$cluster/slurmdbd.conf" <<CONF
DbdHost=localhost
DbdAddr=127.0.0.1
DbdPort=16816
CommunicationParameters=NoInAddrAny
AuthInfo=socket=$cluster/munge.socket
SlurmUser=root
PidFile=$cluster/slurmdbd.pid
StorageType=accounting_storage/mysql
StorageHost=localhost
StorageUser=root
CONF

mungekey --create --keyfile="$cluster/munge.key"
start munged munged --foreground --force --key-file="$cluster/munge.key" --socket="$cluster/munge.socket" \
  --pid-file="$cluster/munged.pid" --seed-file="$cluster/munged.seed"
export MYSQL_UNIX_PORT="$cluster/database.socket"
database=(--no-defaults --user=root --datadir="$cluster/database" --innodb-flush-log-at-trx-commit=0)
mariadb-install-db "${database[@]}" --skip-test-db > /dev/null
start database mariadbd "${database[@]}" --skip-networking --socket="$MYSQL_UNIX_PORT" --pid-file="$cluster/database.pid"
await test -S "$cluster/munge.socket" -a -S "$MYSQL_UNIX_PORT"
start slurmdbd slurmdbd -D
await sacctmgr list cluster
for conf in slurm other; do
  start "$conf-slurmctld" env SLURM_CONF="$cluster/$conf.conf" slurmctld -D
  start "$conf-slurmd" env SLURM_CONF="$cluster/$conf.conf" slurmd -D -N localhost
done
await is_idle pfem
await is_idle other

CLUSTER_SCRATCH="$cluster" timeout 900 "$@"
