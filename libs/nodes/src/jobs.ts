// All that a worker thread needs: importing these modules defines their jobs.
import '@meshwire/kernels';
import '@meshwire/readers/jobs';
import '@meshwire/expressions/jobs';
